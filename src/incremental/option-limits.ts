/** The highest value of each option, on the command line and in the library. */
export const OPTION_LIMITS = { maxDepth: 1000, jobs: 64 } as const;
