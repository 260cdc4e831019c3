import { plainText } from "../provider-text.ts";

/** `metal_storage_fee` and `asset_tag.group.europe` as "Metal storage fee" and "Europe". */
export function constantInWords(constant: string): string {
  const words = plainText(constant.slice(constant.lastIndexOf(".") + 1).replaceAll("_", " "));
  return words.charAt(0).toUpperCase() + words.slice(1);
}
