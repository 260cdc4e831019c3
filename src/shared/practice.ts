import { z } from "zod";

/** What the practice panel can make happen to an order at a simulated provider. */
export const practiceControlSchema = z.enum(["pay", "underpay", "pay_late", "hold", "release", "expire"]);
export type PracticeControl = z.infer<typeof practiceControlSchema>;
