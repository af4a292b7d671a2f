import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import type { Context } from "hono";
import files from "#built/public/files.js";
import type { AssetUrls } from "../templates/components/layout.tsx";
import { Refusal } from "./refusal.ts";

interface Asset {
  /** The URL holds a hash of the content, so browsers may cache it for ever. */
  readonly url: string;
  readonly type: string;
  readonly plain: Uint8Array<ArrayBuffer>;
  readonly gzipped: Uint8Array<ArrayBuffer>;
}

function load(file: string, type: string): Asset {
  const plain = Buffer.from(files[file]);
  const hash = createHash("sha256").update(plain).digest("hex").slice(0, 12);
  return { url: `/assets/${hash}/${file}`, type, plain, gzipped: gzipSync(plain, { level: 9 }) };
}

let loaded: Record<keyof AssetUrls, Asset> | undefined;

function assets(): Record<keyof AssetUrls, Asset> {
  loaded ??= {
    style: load("style.css", "text/css; charset=utf-8"),
    script: load("script.js", "text/javascript; charset=utf-8"),
    icon: load("icon.svg", "image/svg+xml"),
  };
  return loaded;
}

export function assetUrls(): AssetUrls {
  const { style, script, icon } = assets();
  return { style: style.url, script: script.url, icon: icon.url };
}

export function acceptsGzip(c: Context): boolean {
  return /\bgzip\b(?!\s*;\s*q=0(?:\.0*)?\s*(?:,|$))/.test(c.req.header("Accept-Encoding") ?? "");
}

/** During an upgrade a page may name another version's hash. It gets this version's file, uncached. */
export function serveAsset(c: Context): Response {
  const asset = Object.values(assets()).find(({ url }) => url.endsWith(`/${c.req.param("file")}`));
  if (asset === undefined) throw new Refusal("not_found", "There is no such file.");
  if (asset.url === c.req.path) c.header("Cache-Control", "public, max-age=31536000, immutable");
  c.header("Content-Type", asset.type);
  c.header("Vary", "Accept-Encoding");
  return acceptsGzip(c) ? c.body(asset.gzipped, 200, { "Content-Encoding": "gzip" }) : c.body(asset.plain);
}
