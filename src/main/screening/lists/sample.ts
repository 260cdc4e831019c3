import { hash } from "node:crypto";
import type { Context } from "../../workspace/context.ts";
import { readBirth } from "./births.ts";
import { toEdition } from "./editions.ts";
import { type EntryDraft, factsOf, sealEntry } from "./entries.ts";
import { saveEditions } from "./loading.ts";

/** Valid on every EVM chain. It is a hash of words, so nobody holds its key. */
export const LISTED_SAMPLE_ADDRESS = `0x${hash("sha256", "Bureau listed sample address").slice(0, 40)}`;

const BLANK = {
  aliases: [],
  weakAliases: [],
  births: [],
  countries: [],
  coinAddresses: [],
  facts: factsOf({ Programmes: "Sample", Remarks: "Made up for the practice desk. It is on no real list." }),
};

const SAMPLES: EntryDraft[] = [
  {
    ...BLANK,
    id: "SAMPLE-1",
    type: "person",
    name: "OBRAZTSOV, Yevgeniy Primerovich",
    aliases: ["Евгений Образцов"],
    births: readBirth("14 Mar 1971"),
    countries: ["CY"],
    coinAddresses: [LISTED_SAMPLE_ADDRESS],
  },
  {
    ...BLANK,
    id: "SAMPLE-2",
    type: "person",
    name: "EJEMPLO MUESTRA, Maria Fulana",
    births: readBirth("circa 1980"),
    countries: ["PA"],
  },
  {
    ...BLANK,
    id: "SAMPLE-3",
    type: "company",
    name: "SPECIMEN MARITIME TRADING LIMITED",
    aliases: ["SPECIMEN SHIPPING"],
    countries: ["MH"],
  },
  { ...BLANK, id: "SAMPLE-4", type: "vessel", name: "PLACEHOLDER STAR" },
];

export async function loadSampleList(context: Context): Promise<void> {
  const entries = SAMPLES.map((draft) => sealEntry("sample", draft));
  await saveEditions(context, [toEdition({ list: "sample", date: null, files: [], entries, warnings: [] })]);
}
