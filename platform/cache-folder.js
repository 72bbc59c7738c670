// Finds the folder for the user's code caches. This runs before any bundle, so it is JavaScript and stands alone.
const fs = require('node:fs');
const path = require('node:path');

const WRITABLE_BY_OTHERS = 0o022;
/** In a folder with this bit, such as /tmp, only an entry's owner can replace it. */
const STICKY = 0o1000;

/** Windows has no user ids or modes. Its access lists keep the user's own folders private. */
const userId = process.geteuid?.();

/** Whether the user owns a file or folder, and nobody else may write to it. @param {fs.Stats} stats */
function isPrivate({ uid, mode }) {
  return userId === undefined || (uid === userId && (mode & WRITABLE_BY_OTHERS) === 0);
}

/** Whether only the user and root can replace `entry` or a folder above it. @param {string} entry @returns {boolean} */
function staysInPlace(entry) {
  const parent = path.dirname(entry);
  if (userId === undefined || parent === entry) return true;
  const { uid, mode } = fs.lstatSync(parent);
  const hasTrustedOwner = uid === userId || uid === 0;
  const protectsEntries = (mode & WRITABLE_BY_OTHERS) === 0 || (mode & STICKY) !== 0;
  return hasTrustedOwner && protectsEntries && staysInPlace(parent);
}

/** Creates a folder only inside one that is private, so that sudo leaves nothing in another's home. @param {string} folder */
function createIfOurs(folder) {
  const isMissing = !fs.existsSync(folder);
  if (isMissing && isPrivate(fs.statSync(path.dirname(folder)))) fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
}

/** A cache is code, so there is no folder for caches unless only the user can change it. */
function findCacheFolder() {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME = '' } = process.env;
  const caches = XDG_CACHE_HOME || LOCALAPPDATA || path.join(HOME, '.cache');
  if (!path.isAbsolute(caches)) return undefined;
  try {
    createIfOurs(caches);
    const folder = path.join(fs.realpathSync.native(caches), 'tusq-code');
    createIfOurs(folder);
    // A link will not do. Old files are deleted from the folder, and whoever made the link would choose which.
    const stats = fs.lstatSync(folder);
    return stats.isDirectory() && isPrivate(stats) && staysInPlace(folder) ? folder : undefined;
  } catch {
    return undefined;
  }
}

module.exports = { findCacheFolder, isPrivate };
