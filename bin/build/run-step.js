/** Ends the process with a plain message if `work` fails. @param {string} name @param {() => Promise<void>} work */
function runStep(name, work) {
  work().catch((/** @type {Error} */ error) => {
    console.error(`${name} failed: ${error.message}`);
    process.exit(1);
  });
}

module.exports = { runStep };
