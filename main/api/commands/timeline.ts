export const timelineCommands = [] as const;
