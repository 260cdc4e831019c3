export interface Network {
  name: string;
  /** The ticker that means this chain when it stands alone. */
  coin: string;
  /** What the network calls the extra text that tells an exchange's customers apart. */
  memoName?: string;
  /** Takes Ethereum's addresses. */
  evm?: true;
  /** A transaction's page is this followed by its hash. */
  explorer?: string;
}

export const NETWORKS: Readonly<Record<string, Network>> = {
  BTC: { name: "Bitcoin", coin: "BTC", explorer: "https://mempool.space/tx/" },
  LN: { name: "Lightning", coin: "BTC" },
  OMNI: { name: "Omni", coin: "OMNI" },
  LTC: { name: "Litecoin", coin: "LTC", explorer: "https://blockchair.com/litecoin/transaction/" },
  DOGE: { name: "Dogecoin", coin: "DOGE", explorer: "https://blockchair.com/dogecoin/transaction/" },
  BCH: { name: "Bitcoin Cash", coin: "BCH", explorer: "https://blockchair.com/bitcoin-cash/transaction/" },
  DASH: { name: "Dash", coin: "DASH", explorer: "https://blockchair.com/dash/transaction/" },
  ZEC: { name: "Zcash", coin: "ZEC", explorer: "https://blockchair.com/zcash/transaction/" },
  XMR: { name: "Monero", coin: "XMR" },
  ETH: { name: "Ethereum", coin: "ETH", evm: true, explorer: "https://etherscan.io/tx/" },
  ETC: { name: "Ethereum Classic", coin: "ETC", evm: true },
  BSC: { name: "BNB Smart Chain", coin: "BNB", evm: true, explorer: "https://bscscan.com/tx/" },
  MATIC: { name: "Polygon", coin: "POL", evm: true, explorer: "https://polygonscan.com/tx/" },
  ARBITRUM: { name: "Arbitrum", coin: "ETH", evm: true, explorer: "https://arbiscan.io/tx/" },
  OP: { name: "Optimism", coin: "ETH", evm: true, explorer: "https://optimistic.etherscan.io/tx/" },
  BASE: { name: "Base", coin: "ETH", evm: true, explorer: "https://basescan.org/tx/" },
  ZKSYNC: { name: "zkSync Era", coin: "ETH", evm: true },
  AVAXC: { name: "Avalanche C-Chain", coin: "AVAX", evm: true, explorer: "https://snowtrace.io/tx/" },
  FTM: { name: "Fantom", coin: "FTM", evm: true },
  TRX: { name: "Tron", coin: "TRX", explorer: "https://tronscan.org/#/transaction/" },
  SOL: { name: "Solana", coin: "SOL", explorer: "https://solscan.io/tx/" },
  XRP: { name: "XRP Ledger", coin: "XRP", memoName: "destination tag", explorer: "https://xrpscan.com/tx/" },
  XLM: {
    name: "Stellar",
    coin: "XLM",
    memoName: "memo",
    explorer: "https://stellar.expert/explorer/public/tx/",
  },
  TON: { name: "TON", coin: "TON", memoName: "comment", explorer: "https://tonviewer.com/transaction/" },
  ATOM: { name: "Cosmos", coin: "ATOM", memoName: "memo" },
  EOS: { name: "EOS", coin: "EOS", memoName: "memo" },
  HBAR: { name: "Hedera", coin: "HBAR", memoName: "memo" },
  ADA: { name: "Cardano", coin: "ADA", explorer: "https://cardanoscan.io/transaction/" },
  DOT: { name: "Polkadot", coin: "DOT" },
  XTZ: { name: "Tezos", coin: "XTZ" },
};

/** Other spellings of a network, by people and by providers. */
export const NETWORK_ALIASES: Readonly<Record<string, string>> = {
  ERC20: "ETH",
  ETHEREUM: "ETH",
  TRC20: "TRX",
  TRON: "TRX",
  BEP20: "BSC",
  POLYGON: "MATIC",
  POL: "MATIC",
  ARB: "ARBITRUM",
  OPTIMISM: "OP",
  SOLANA: "SOL",
  SPL: "SOL",
};
