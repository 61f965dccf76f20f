export const fleetCommands = [] as const;
