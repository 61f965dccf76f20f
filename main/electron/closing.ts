const RETRY_MS = 200;
const RETRIES = 25;

/**
 * The page vetoes unloading while a save is pending, and Electron then silently stays open. This
 * closes the window again until the save is through, and asks only if it takes too long.
 */
export function patientClose(close: () => void, confirmLoss: () => boolean) {
  let isClosing = false;
  let retries = 0;
  return {
    onClose: (): void => {
      isClosing = true;
    },
    /** Gives whether to unload regardless. */
    onVeto: (): boolean => {
      const mayWait = isClosing && retries < RETRIES;
      isClosing = false;
      retries = mayWait ? retries + 1 : 0;
      if (!mayWait) return confirmLoss();
      setTimeout(close, RETRY_MS);
      return false;
    },
  };
}
