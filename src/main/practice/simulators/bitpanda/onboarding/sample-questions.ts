// Every question, answer and document here is made up for practice.

export interface SampleQuestion {
  id: number;
  question: string;
  style: "selector" | "multi_selector";
  answers: { id: number; answer: string; requires_value?: true; nested_questions?: SampleQuestion[] }[];
}

type SampleAnswer = string | Omit<SampleQuestion["answers"][number], "id">;

function ask(
  id: number,
  question: string,
  answers: SampleAnswer[],
  style: SampleQuestion["style"] = "selector",
): SampleQuestion {
  const numbered = answers.map((answer, index) => ({
    id: id * 100 + index + 1,
    ...(typeof answer === "string" ? { answer } : answer),
  }));
  return { id, question, style, answers: numbered };
}

const NO_YES = ["No", "Yes"];
const OTHER: SampleAnswer = { answer: "Something else", requires_value: true };
const VOLUMES = [
  "Up to EUR 10,000",
  "EUR 10,001 to 100,000",
  "EUR 100,001 to 1,000,000",
  "More than EUR 1,000,000",
];

export const AML = {
  user: [
    ask(1, "What is the main source of your funds?", [
      ...["Salary or self-employment", "Savings", "Investments", "Inheritance", "A loan", "Sale of property"],
      ...["Sale of valuables", "Crypto mining", "Crypto bought elsewhere", OTHER],
    ]),
    ask(2, "How much do you expect to invest in a year?", VOLUMES),
    ask(3, "Are you a politically exposed person?", NO_YES),
    ask(4, "What will you use the account for?", ["Saving", "Trading", "Payments", OTHER], "multi_selector"),
  ],
  business_user: [
    ask(11, "What is the main source of the company's funds?", [
      "Business income",
      "Investments",
      "Crypto mining",
      OTHER,
    ]),
    ask(12, "How much does the company expect to invest in a year?", VOLUMES),
  ],
};

export const RISK = [
  ask(21, "Is an owner or manager a politically exposed person?", NO_YES),
  ask(22, "Does the company take much of its income in cash?", [
    "No",
    { answer: "Yes", nested_questions: [ask(23, "What share of it?", ["Under half", "Half or more"])] },
  ]),
];

export const FATCA = [
  ask(31, "Are you a citizen of the United States?", NO_YES),
  ask(32, "Are you a tax resident of the United States?", NO_YES),
  ask(33, "Do you have an address or a phone number in the United States?", NO_YES),
];

export const DAC8 = [
  ask(41, "Why is there no tax number?", ["The country issues none", "It has been applied for", OTHER]),
];

export const APPROPRIATENESS = [
  ask(51, "How long have you traded stocks or ETFs?", ["Never", "Under two years", "Two years or more"]),
  ask(52, "Can a stock lose all of its value?", ["Yes", "No"]),
];

export const CATEGORISATION = [
  ask(61, "Which kind of investor are you?", [
    "Restricted investor",
    {
      answer: "High net worth investor",
      nested_questions: [ask(62, "On what grounds?", ["Income", "Net assets"])],
    },
  ]),
];

function term(id: number, title: string, journeys: string[], mandatory = true) {
  const url = `https://example.com/practice/terms-${id}.pdf`;
  return { journeys, shown: { id, content_type: "link", title, version: "1.0", mandatory, url } };
}

export const TERMS = [
  term(1001, "Sample user agreement", ["onboarding"]),
  term(1002, "Sample privacy notice", ["onboarding"]),
  term(1003, "Sample terms for stocks and ETFs", ["trading_stocks_buy", "trading_etf_buy"]),
];

export const ACCOUNT_LEVELS = [
  { id: 1, name: "Standard" },
  { id: 2, name: "Reduced fees" },
];

export const TAX_RULES = [
  { country_code: "AT", regex: "^\\d{2}[- ]?\\d{3}/?\\d{4}$", example: "12-345/6789" },
  { country_code: "DE", regex: "^(\\d ?){11}$", example: "12345678901" },
];
