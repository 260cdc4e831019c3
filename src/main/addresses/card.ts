import { type AddressFormat, flawed, VALID } from "./format.ts";

export function withoutCardSeparators(text: string): string {
  return text.replace(/[\p{Zs}\p{Pd}]/gu, "");
}

export function passesLuhn(digits: string): boolean {
  const terms = [...digits].reverse().map((digit, place) => Number(digit) * (place % 2 === 0 ? 1 : 2));
  return terms.reduce((sum, term) => sum + (term > 9 ? term - 9 : term), 0) % 10 === 0;
}

export const card: AddressFormat = {
  name: "a card number",
  shape: "has 12 to 19 digits and does not start with 0",
  read(text) {
    const digits = withoutCardSeparators(text);
    if (!/^[1-9]\d{11,18}$/.test(digits)) return null;
    if (passesLuhn(digits)) return VALID;
    return flawed(
      "This card number fails its checksum: a digit is wrong or missing. Read it again from the card.",
    );
  },
};
