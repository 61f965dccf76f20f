/** The study's keys for the fleet. */
export const fleetFields = {};
