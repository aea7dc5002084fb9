// Gives each long step of the page's work a frame of its own (see web/src/frames.rs).

/** A frame that is scrolled out of sight may never be drawn. */
const LONGEST_WAIT_MS = 100;

/** @type {Promise<unknown>} */
let last = Promise.resolve();

/** @param {(value?: unknown) => void} resolve */
function afterDrawing(resolve) {
  // A hidden tab draws nothing, and its timers are slow.
  if (document.hidden) return resolve();
  const timer = setTimeout(() => setTimeout(resolve), LONGEST_WAIT_MS);
  requestAnimationFrame(() => {
    clearTimeout(timer);
    setTimeout(resolve);
  });
}

export const ownFrame = () => (last = last.then(() => new Promise(afterDrawing)));
