// Loaded before Bureau, so that timelines name a sample account and not that of whoever takes the pictures.
import { syncBuiltinESMExports } from "node:module";
import os from "node:os";

const account = { ...os.userInfo(), username: "Sample user" };
os.userInfo = () => account;
syncBuiltinESMExports();
