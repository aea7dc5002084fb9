// The jobs that the page gives its workers.

/** @typedef {import("playwright-core").Page} Page */

/**
 * To be called before the page loads. If the window is given an `ignores`, the page does not hear the messages for which
 * that is true. It gets the message, and the options of the worker's job.
 * @param {Page} page
 */
export function overhearJobs(page) {
  return page.addInitScript(() => {
    /** @type {{job: string, options: string}[]} */
    const jobs = [];
    class Overheard extends Worker {
      options = "";

      /** @param {string} url */
      constructor(url) {
        super(url);
        this.addEventListener("message", (event) => Reflect.get(window, "ignores")?.(event.data, this.options) && event.stopImmediatePropagation());
      }

      /** @param {{job: string, options: string}} message */
      postMessage(message) {
        this.options = message.options;
        jobs.push({ job: message.job, options: message.options });
        super.postMessage(message);
      }
    }
    Object.assign(window, { jobs, Worker: Overheard });
  });
}

/**
 * The options of each job of that name so far.
 * @param {Page} page
 * @param {string} name
 */
export async function jobsNamed(page, name) {
  /** @type {{job: string, options: string}[]} */
  const jobs = await page.evaluate(() => Reflect.get(window, "jobs"));
  return jobs.filter(({ job }) => job === name).map(({ options }) => options);
}
