import { buildIfStale, launch, makeReady, markInstalled } from './checkout.js';

await launch(() => {
  // npm runs this at the end of an install, which must not start another.
  if (!process.argv.includes('--installed')) return makeReady();
  markInstalled();
  buildIfStale();
});
