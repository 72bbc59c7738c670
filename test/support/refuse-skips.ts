/** No package can give a machine an IPv6 address. */
const MAY_BE_SKIPPED = /\bIPv6$/;

/** A vitest reporter for .ci/run, which installs every program that a test needs: there, a skipped test is a failure. */
export default class RefuseSkips {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    for (const { module, fullName } of skipped) {
      if (MAY_BE_SKIPPED.test(fullName)) continue;
      console.error(`did not run: ${module.relativeModuleId} > ${fullName}`);
      process.exitCode = 1;
    }
  }
}
