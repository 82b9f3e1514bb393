// Preloaded into a measured process, to print its peak memory. It avoids process.stderr, which takes time to set up.
process.on('exit', () => require('node:fs').writeSync(2, `${process.resourceUsage().maxRSS} kB\n`));
