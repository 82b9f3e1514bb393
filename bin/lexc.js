#!/usr/bin/env node
require('./load.js')
  .load(process.argv[2])
  .main(process.argv.slice(2))
  .then((status) => (process.exitCode = status));
