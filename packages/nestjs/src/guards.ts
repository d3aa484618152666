import { LoadgateError } from "@loadgate/core";
import { Warnings } from "@loadgate/core/internal";
import {
  type CanActivate,
  type ExecutionContext,
  Inject,
  Injectable,
  Optional,
  type Type,
} from "@nestjs/common";
import { GUARDS_METADATA } from "@nestjs/common/constants.js";
import { ApplicationConfig } from "@nestjs/core";
import { admit, admitRejected } from "./admit.js";
import { Gates } from "./gates.js";

/**
 * Charges the request. The module does this before the app's own guards. To charge after one of them
 * instead, such as to key by user, list it there: `@UseGuards(AuthGuard, RateLimitGuard)`.
 */
@Injectable()
export class RateLimitGuard implements CanActivate {
  /** @internal */
  @Inject(Gates) private readonly gates?: Gates;

  canActivate(context: ExecutionContext): boolean | Promise<boolean> {
    if (this.gates) return admit(this.gates, context);
    const message = 'Nest must create RateLimitGuard: pass the class or app.get(RateLimitGuard), not "new".';
    throw new LoadgateError("LOADGATE_INVALID_ARGUMENT", message);
  }
}

function isRateLimitGuard(guard: unknown): boolean {
  const instance: unknown = typeof guard === "function" ? guard.prototype : guard;
  return instance === RateLimitGuard.prototype || instance instanceof RateLimitGuard;
}

const listings = new WeakMap<object, boolean>();

function listsGuard(target: object): boolean {
  const known = listings.get(target);
  if (known !== undefined) return known;
  const guards: readonly (Type | CanActivate)[] = Reflect.getMetadata(GUARDS_METADATA, target) ?? [];
  const isListed = guards.some(isRateLimitGuard);
  listings.set(target, isListed);
  return isListed;
}

function isPlacedByHand(context: ExecutionContext): boolean {
  return listsGuard(context.getHandler()) || listsGuard(context.getClass());
}

/** The module's guard. It stands back wherever the app has given `RateLimitGuard` a place. */
@Injectable()
export class GlobalGuard implements CanActivate {
  @Inject(Gates) private readonly gates!: Gates;
  @Inject(ApplicationConfig) private readonly config!: ApplicationConfig;

  canActivate(context: ExecutionContext): boolean | Promise<boolean> {
    return !this.covers(context) || admit(this.gates, context);
  }

  covers(context: ExecutionContext): boolean {
    return (
      this.gates.isGlobal && !isPlacedByHand(context) && !this.config.getGlobalGuards().some(isRateLimitGuard)
    );
  }

  /** Whether the handler's limits decide the same before other guards as after them. */
  mayGoFirst(context: ExecutionContext): boolean {
    return !this.gates.needsGuards(context.getClass(), context.getHandler());
  }

  /** A request that an earlier guard has rejected pays the module's load. It rejects if that is refused. */
  async chargeRejected(context: ExecutionContext): Promise<void> {
    if (this.gates.of(context.getClass(), context.getHandler())) await admitRejected(this.gates, context);
  }
}

const withoutModule = new Warnings();

/** Makes `@RateLimit()` hold where global guards do not run: Nest 11's gateways, and hybrid apps. */
@Injectable()
export class DecoratorGuard implements CanActivate {
  /** Absent when a controller is tested without the module, which is why that only warns. */
  @Optional() @Inject(Gates) private readonly gates?: Gates;

  canActivate(context: ExecutionContext): boolean | Promise<boolean> {
    if (this.gates) return isPlacedByHand(context) || admit(this.gates, context);
    const fix = "Import RateLimitModule.forRoot() in the root module.";
    withoutModule.once("LOADGATE_NO_MODULE", `@RateLimit() limits nothing without its module. ${fix}`);
    return true;
  }
}
