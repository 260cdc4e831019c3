export const USER = "1ed97e4a-912c-69be-9320-0aa759597920";

// Payloads with the values that Bitpanda's pages print.
export const TOP_UP = {
  trade_id: 1234567,
  timestamp: 1671580811,
  fiat_symbol: "EUR",
  fiat_balance: "388256.25000000",
  amount_to_deposit: "611743",
};
export const VERIFIED = { action: "verification", success: true, timestamp: 1671529439, user_id: USER };
const PLAN = {
  user_id: USER,
  savings_plan_id: "1ed97e71-c379-6648-b86a-ee5ee367ea13",
  external_transaction_id: "1ed97e89-682e-6cbc-8b84-f2ddd95107cf",
};
export const SAVINGS_DUE = {
  ...PLAN,
  fiat_id: 1,
  asset_id: 1,
  fiat_amount: "3124.00000000",
  savings_plan_frequency: "weekly",
  savings_plan_transaction_confirmation_deadline: "2023-01-19 11:00:00",
};
export const SAVINGS_MISSED = {
  ...PLAN,
  error_code: "403",
  error_message: "Saving plan transaction was not confirmed by 2023-01-19T11:00:00+00:00",
  savings_plan_transaction_status: "not_confirmed",
};
