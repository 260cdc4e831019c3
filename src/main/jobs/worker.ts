import { performAssignment } from "./assignment.ts";
import { TASKS } from "./tasks.ts";

await performAssignment(TASKS);
