// Setting up process.stderr would show in the time of a short run.
process.on('exit', () => require('node:fs').writeSync(2, `${process.resourceUsage().maxRSS} kB\n`));
