export const exportCommands = [] as const;
