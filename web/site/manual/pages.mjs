// The manual's pages, as HTML for Help (web/js/manual.js).
import { readFile, readdir } from "node:fs/promises";
import { posix } from "node:path";
import GithubSlugger from "github-slugger";
import { Marked, Renderer } from "marked";

const FOR_DEVELOPERS = ["architecture.md", "development.md"];
/** A translated page lies in a folder named for its language, under the name of the English one. */
const TRANSLATED = /^[a-z]{2}(-[A-Z]{2})?\//;

/** @param {string} text */
const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/**
 * Where a link leads.
 *
 * @param {string} file that has it
 * @param {string} href
 * @returns {{file: string, anchor: string} | undefined} nothing if it leaves the project
 */
export function target(file, href) {
  if (/^[a-z]+:/.test(href)) return;
  const [path, anchor = ""] = href.split("#").map(decodeURIComponent);
  return { file: path ? posix.join(posix.dirname(file), path) : file, anchor };
}

/**
 * Headings get the anchors that they have on GitHub, so that one link serves in both places.
 *
 * @param {string} file
 * @param {string} markdown
 * @param {string[]} pages the files that a link can open. A link to any other becomes its text
 */
export function render(file, markdown, pages) {
  const slugger = new GithubSlugger();
  /** @type {{anchors: string[], links: string[]}} */
  const { anchors, links } = { anchors: [], links: [] };
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth }) {
        anchors.push(slugger.slug(this.parser.parseInline(tokens, this.parser.textRenderer)));
        // The study's name is the page's h1.
        return `<h${depth + 1} data-anchor="${anchors.at(-1)}" tabindex="-1">${this.parser.parseInline(tokens)}</h${depth + 1}>`;
      },
      link({ href, tokens }) {
        links.push(href);
        const [to, text] = [target(file, href), this.parser.parseInline(tokens)];
        if (!to) return `<a href="${escaped(href)}" target="_blank" rel="noopener">${text}</a>`;
        if (!pages.includes(to.file)) return text;
        return `<a href="#" data-page="${escaped(`${nameOf(to.file).replace(TRANSLATED, "")}#${to.anchor}`)}">${text}</a>`;
      },
      image({ href, text }) {
        links.push(href);
        return escaped(text);
      },
      html: ({ text }) => escaped(text),
      table(table) {
        return `<div class="scrolls" tabindex="0">${Renderer.prototype.table.call(this, table)}</div>`;
      },
    },
  });
  return { html: marked.parse(markdown, { async: false }), anchors, links };
}

/** @param {string} file */
const nameOf = (file) => file.replace(/^docs\/|\.md$/g, "");

/** The files of the user's manual, from the checkout's root. */
export async function manualFiles() {
  const names = (await readdir("docs", { recursive: true })).map((name) => name.replaceAll("\\", "/")).sort();
  return names.filter((name) => name.endsWith(".md") && !FOR_DEVELOPERS.includes(name)).map((name) => `docs/${name}`);
}

/** Each page's HTML, by names such as `tutorial`, `methods/feeder` and `pt-BR/tutorial`. */
export async function manualPages() {
  const files = await manualFiles();
  const pages = files.map(async (file) => [nameOf(file), render(file, await readFile(file, "utf8"), files).html]);
  return Object.fromEntries(await Promise.all(pages));
}
