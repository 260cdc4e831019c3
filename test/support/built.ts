export { buildIfStale as default } from "../../scripts/checkout.js";
