export const scenarioCommands = [] as const;
