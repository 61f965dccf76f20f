/** What a study's prices rest on, beyond the stored history. */
export interface Basis {
  /** Short words that every output shows beside its numbers, such as "Scenario: Uri in PJM". */
  labels: string[];
  warnings: string[];
  assumptions: string[];
}
