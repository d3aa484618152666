import { check } from "@loadgate/fetch";
import { NextResponse } from "next/server";

const checkRequest = check({ maxLoad: 2, window: "1m", trustProxy: 1 });

export default async function proxy(request, event) {
  const { refusal, headers } = await checkRequest(request, event);
  return refusal ?? NextResponse.next({ headers });
}

export const config = { matcher: "/open" };
