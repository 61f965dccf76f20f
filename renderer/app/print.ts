import { goTo } from './navigation.ts';

const nextFrame = () => new Promise(requestAnimationFrame);
const PATIENCE_MS = 5000;

/** Prints the Exposure screen, once its charts are drawn. */
export async function printReport(): Promise<void> {
  goTo('Exposure');
  const deadline = Date.now() + PATIENCE_MS;
  await nextFrame();
  do await nextFrame();
  while (document.querySelector('[aria-busy="true"]') && Date.now() < deadline);
  print();
}
