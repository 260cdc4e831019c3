import { buildIfStale } from "./checkout.js";

buildIfStale();
