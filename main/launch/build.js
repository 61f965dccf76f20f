import { makeReady, markInstalled } from './checkout.js';
import { launch, LaunchError } from './launch.js';

/** npm would link the command to its temporary clone, and then delete that (npm/cli#3692). */
function refuseGlobalLinkToClone() {
  const { _PACOTE_NO_PREPARE_: clone, npm_config_global, npm_config_install_links } = process.env;
  if (clone && npm_config_global === 'true' && npm_config_install_links !== 'true') {
    throw new LaunchError('To install globally from git, npm needs the flag --install-links.');
  }
}

await launch(async () => {
  // An install that a launcher started ends here, and that launcher does the rest.
  if (process.env.BREAKERBENCH_PREPARING) return;
  refuseGlobalLinkToClone();
  if (['install', 'ci'].includes(process.env.npm_command ?? '')) markInstalled();
  await makeReady();
});
