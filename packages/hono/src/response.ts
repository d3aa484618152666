import { withFields } from "@loadgate/core/http";
import type { Context } from "hono";
import { host } from "#hono-host";

export type Fields = Record<string, string>;

/** Plain assignment would copy the response again and merge the old headers into it. */
export function replaceResponse(c: Context, response: Response): void {
  c.res = undefined;
  c.res = response;
}

/** As `writeFields`, for the last time. `fields` may become the response's own record. */
export function deliverFields(c: Context, fields: Fields): void {
  if (Object.keys(fields).length === 0) return;
  const copy = c.finalized && host.copyWithFields?.(c, fields);
  if (copy) replaceResponse(c, copy);
  else writeFields(c, fields);
}

/** Adds headers to the response, or to the one that the context makes next. */
export function writeFields(c: Context, fields: Fields): void {
  if (!c.finalized) {
    for (const name in fields) c.header(name, fields[name]);
    return;
  }
  const response = withFields(c.res, fields);
  if (response !== c.res) replaceResponse(c, response);
}
