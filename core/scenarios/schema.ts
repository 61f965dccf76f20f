/** The study's keys for scenarios, sweeps and tail risk. */
export const scenarioFields = {};
