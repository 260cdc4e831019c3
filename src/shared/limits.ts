/** Every bound that a user can run into. docs/limits.md explains them. */
export const LIMITS = {
  quoteTimeoutMs: 10_000,
  /** How often a provider that adds its fees on top is asked, to meet the amount that was named. */
  quoteRounds: 4,
  approvalAmountRules: 100,
  waitingApprovals: 500,
  endedApprovalsShown: 50,
  requestTimeoutMs: 10_000,
  /** Longer than a read: giving up on a create leaves its outcome unknown. */
  placeTimeoutMs: 20_000,
  /** How long a proxy has to give a connection, where the system names another way to try. */
  proxyFallbackMs: 3_000,
  replyBytes: 2 * 1024 * 1024,
  ratesFeedBytes: 16 * 1024 * 1024,
  keptReplyCharacters: 16_384,
  callBytes: 1024 * 1024,
  /** Events that a browser tab has not read yet. */
  eventBacklogBytes: 8 * 1024 * 1024,
  standardInputBytes: 16 * 1024 * 1024,
  /** Of any file that a person gives. Each feature has a lower limit of its own. */
  fileBytes: 4 * 1024 * 1024 * 1024,
  /** As base64, it must fit in a call. */
  fileChunkBytes: 512 * 1024,
  heldFiles: 256,
  heldFileIdleMs: 3_600_000,
  /** Further jobs wait their turn. */
  jobsAtOnce: 4,
  /** How long a cancelled job has to stop by itself. */
  jobStopMs: 2_000,
  tableBytes: 1024 * 1024 * 1024,
  tableRows: 2_000_000,
  rowsAboveHeader: 50,
  tableRowCharacters: 1_000_000,
  /** As many as Excel allows. */
  cellCharacters: 32_767,
  /** Of a workbook's parts together. */
  unpackedBytes: 3 * 1024 * 1024 * 1024,
  /** Real sheets pack some 10 to 30 times. */
  unpackedRatio: 200,
  /** A workbook's list of texts is kept in memory. */
  sharedTextBytes: 512 * 1024 * 1024,
  /** Of one file of a sanctions list, unpacked, and of a table to screen. */
  listBytes: 64 * 1024 * 1024,
  listFiles: 8,
  listUrlCharacters: 2_000,
  /** For one file of a list. */
  listDownloadMs: 300_000,
  hitReasonCharacters: 2_000,
  openHitsShown: 50,
  /** Of one risk rule: enough for every country. */
  riskValues: 300,
  reviewDays: 3_650,
  /** Of a table to screen, and of the desk's own list. */
  screenedRows: 200_000,
  screenedNameCharacters: 1_000,
  /** Of a file of orders. A million take over 1 GB as JSON. */
  historyBytes: 3 * 1024 * 1024 * 1024,
  /** Excel's rows, less the header. Further orders go on further sheets. */
  ordersPerSheet: 1_048_575,
  /** Checking a file stops at this many. */
  importProblems: 50,
  shareTableBytes: 32 * 1024 * 1024,
  /** Above one company, and in a shareholder table. */
  holdings: 100_000,
  /** An import is one transaction, and the desk waits for it. */
  importedHoldings: 1_000,
  /** A larger loop of cross-holdings is approached from below, in at most `loopSteps`. */
  exactLoopCompanies: 40,
  loopSteps: 20_000_000,
  /** Of an exact share, which gains some with every layer. */
  shareDigits: 30_000,
  amountCharacters: 64,
  addressCharacters: 256,
  memoCharacters: 256,
  noteCharacters: 4_000,
  referenceCharacters: 200,
  /** Of one line in a dossier. */
  fieldCharacters: 300,
  shareDecimals: 20,
  documentBytes: 200_000_000,
  jsonDocumentBytes: 2 * 1024 * 1024,
  expiriesShown: 100,
  pageRows: 1_000,
  savedViews: 100,
  viewNameCharacters: 60,
  /** Named one by one in a report. The counts and sums are of all. */
  reportedOrders: 500,
  printedRows: 10_000,
  auditHeadBytes: 64 * 1024,
  requestLogRows: 200,
  /** Of each request and each reply in the request log. */
  loggedCharacters: 2_000,
  /** The longest pause between polls of a provider that is down. */
  backoffMs: 180_000,
  /** The longest pause that a provider can ask for. */
  retryAfterMs: 3_600_000,
  /** How long a call sits out a rate limit that is counted by the second. */
  rateLimitWaitMs: 5_000,
  /** An upload gets the time that it would take at this rate. */
  slowestUploadBytesPerSecond: 100_000,
  downloadTimeoutMs: 600_000,
  /** Of a provider's questionnaire, follow-ups included. */
  formQuestions: 500,
  /** Of one tax declaration. */
  declaredLots: 100,
  /** Of one list of settlement transactions. */
  settlementDays: 366,
  /** Of one list at a provider. */
  listPages: 1_000,
  /** Of a search at a provider. */
  searchDays: 3_660,
  searchRows: 50_000,
  openApiBytes: 16 * 1024 * 1024,
  /** Of references and parts of a schema: one within another, and all that are followed. */
  openApiDepth: 50,
  openApiSteps: 1_000_000,
  /** After this long, `order sync` starts no further read. */
  syncMs: 30_000,
  /** A feed that is read from its beginning passes over what is older. */
  feedLookBackMs: 3 * 86_400_000,
  feedPagesAtOnce: 20,
  /** How long an event's id is kept, to know it again. */
  eventMemoryMs: 30 * 86_400_000,
  /** Of a read that a signal asked for. */
  promptedReadTries: 5,
  webhookBytes: 256 * 1024,
  /** For a delivery's headers, and again for its body. */
  webhookTimeoutMs: 10_000,
  webhookSockets: 64,
  /** Either way, since clocks differ. */
  webhookSignatureAgeMs: 300_000,
  /** Of deliveries that were taken, and as many of those refused. */
  webhookLogRows: 25,
  /** Per connection. */
  pollsAtOnce: 4,
  /** How often a long-running owner looks whether the daily backup is due. */
  backupLookMs: 30_000,
  backupRetryMs: 3_600_000,
  backupsKept: 365,
  staffNameCharacters: 60,
  passwordCharacters: 256,
  /** Wrong passwords in a row before the first wait, which then doubles with each. */
  signInFreeTries: 3,
  signInFirstWaitMs: 5_000,
  signInLongestWaitMs: 900_000,
  signInFailureMemoryMs: 86_400_000,
  idleLockMinutes: 480,
  /** How often the core looks whether the console has been idle, and the page reports that it has not. */
  idleLookMs: 5_000,
  logFileBytes: 2 * 1024 * 1024,
  /** Of each of the two logs, beside the file that is being written. */
  olderLogFiles: 4,
  /** How soon a log that could not be written is tried again. */
  logRetryMs: 60_000,
  /** Of each of the two logs. */
  diagnosedLogLines: 500,
  databaseBusyMs: 5_000,
  /** How long a command queues behind other short commands. */
  ownershipWaitMs: 15_000,
  keychainProbeMs: 5_000,
  /** Long enough for a person to answer the prompt of a locked keychain. */
  keychainCallMs: 60_000,
} as const;
