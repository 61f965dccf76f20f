/** Mounted once, by the app. It opens when `explainNumber` is called.  */
export function ExplainDialog() {
  return null;
}
