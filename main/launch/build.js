import { makeReady, markInstalled } from './checkout.js';
import { launch } from './launch.js';

await launch(async () => {
  // An install that a launcher started ends here, and that launcher does the rest.
  if (process.env.BREAKERBENCH_PREPARING) return;
  if (['install', 'ci'].includes(process.env.npm_command ?? '')) markInstalled();
  await makeReady();
});
