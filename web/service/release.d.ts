/** Put in front of the service worker by web/site/build.mjs. */
declare const RELEASE: {
  id: string;
  /** The folder that the release's index.html names. */
  assets: string;
  /** Each file's path in the site, and its digest unless it is HTML. */
  files: [path: string, integrity: string][];
};
