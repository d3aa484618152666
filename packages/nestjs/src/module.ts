import { LoadgateError } from "@loadgate/core";
import { Warnings } from "@loadgate/core/internal";
import { type DynamicModule, Inject, Module, Optional, type Provider, type Type } from "@nestjs/common";
import { APP_GUARD, HttpAdapterHost, ModulesContainer } from "@nestjs/core";
import { hideAnswered } from "./answered.js";
import { observeCallEnds } from "./call-end.js";
import { coverEarlierGuards } from "./earlier-guards.js";
import { Gates } from "./gates.js";
import { GlobalGuard, RateLimitGuard } from "./guards.js";
import type {
  RateLimitModuleAsyncOptions,
  RateLimitModuleOptions,
  RateLimitOptionsFactory,
  RateLimitRequest,
} from "./types.js";
import { limitUnknownRoutes } from "./unknown-routes.js";

/** Injects the module's limiter, or `null` if its `limiter` option is `false` or a function. */
export const RATE_LIMITER: unique symbol = Symbol("RATE_LIMITER");

const OPTIONS = Symbol("RateLimitModuleOptions");

let isNestWrapped = false;

/** Nest is wrapped now and not in a lifecycle hook, because a hybrid app handles messages before those run. */
function openGates(options: ConstructorParameters<typeof Gates>[0]): Gates {
  if (!isNestWrapped) {
    isNestWrapped = true;
    // The order matters: a call that is charged for its rejection must then be seen to end.
    coverEarlierGuards();
    observeCallEnds();
    hideAnswered();
  }
  return new Gates(options);
}

class Lifecycle {
  @Inject(Gates) private readonly gates!: Gates;
  @Inject(ModulesContainer) private readonly modules!: ModulesContainer;
  @Inject(HttpAdapterHost) private readonly host!: HttpAdapterHost;

  onModuleInit(): void {
    for (const { controllers, providers } of this.modules.values()) {
      for (const { instance } of [...controllers.values(), ...providers.values()]) {
        // Not `instance.constructor`: a provider may be a proxy that throws outside a request.
        const type: Type | undefined = instance ? Object.getPrototypeOf(instance)?.constructor : undefined;
        if (type?.prototype) this.gates.compile(type);
      }
    }
    const server = this.host.httpAdapter;
    if (server && this.gates.isGlobal) limitUnknownRoutes(server, this.gates.root);
  }

  /** The last hook: requests still in flight need the limiters until the server has closed. */
  onApplicationShutdown(): Promise<void> {
    return this.gates.root.close();
  }
}

function provideOptions<Request, Response>(
  source: RateLimitModuleAsyncOptions<Request, Response>,
): Provider[] {
  const useFactory = (factory: RateLimitOptionsFactory): unknown => factory.createRateLimitOptions();
  if ("useFactory" in source)
    return [{ provide: OPTIONS, useFactory: source.useFactory, inject: source.inject }];
  if ("useClass" in source)
    return [source.useClass, { provide: OPTIONS, useFactory, inject: [source.useClass] }];
  if ("useExisting" in source) return [{ provide: OPTIONS, useFactory, inject: [source.useExisting] }];
  const message = 'RateLimitModule.forRootAsync() needs "useFactory", "useClass" or "useExisting".';
  throw new LoadgateError("LOADGATE_INVALID_OPTION", message);
}

/**
 * Charges each request to its tenant's budget, and refuses it when that is used up. Import it once.
 *
 * @example
 * RateLimitModule.forRoot({ maxLoad: 100, window: "1m" })
 */
@Module({})
export class RateLimitModule {
  /** @internal */
  @Optional() @Inject(Gates) private readonly gates?: Gates;

  /** @internal */
  onModuleInit(): void {
    if (this.gates) return;
    const message =
      "RateLimitModule limits nothing by itself. Import RateLimitModule.forRoot() in the root module.";
    new Warnings().once("LOADGATE_NO_MODULE", message);
  }

  static forRoot<Request = RateLimitRequest, Response = unknown>(
    options: RateLimitModuleOptions<Request, Response> = {},
  ): DynamicModule {
    return RateLimitModule.forRootAsync({ useFactory: () => options });
  }

  static forRootAsync<Request = RateLimitRequest, Response = unknown>(
    source: RateLimitModuleAsyncOptions<Request, Response>,
  ): DynamicModule {
    return {
      module: RateLimitModule,
      global: true,
      imports: source.imports,
      providers: [
        ...provideOptions(source),
        { provide: Gates, useFactory: openGates, inject: [OPTIONS] },
        { provide: RATE_LIMITER, useFactory: (gates: Gates) => gates.root.limiter ?? null, inject: [Gates] },
        { provide: APP_GUARD, useClass: GlobalGuard },
        RateLimitGuard,
        Lifecycle,
      ],
      exports: [Gates, RATE_LIMITER, RateLimitGuard],
    };
  }
}
