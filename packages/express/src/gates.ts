import { GateRegistry } from "@loadgate/core/http";
import type { Request, Response } from "express";

/** The gate behind each middleware that `limit()` has made. */
export const gates: GateRegistry<Request, Response> = new GateRegistry();
