// What `wrangler types` writes for the configuration in the Cloudflare package's README.
declare namespace Cloudflare {
  interface Env {
    LOADGATE: DurableObjectNamespace<import("@loadgate/cloudflare").LoadgateObject>;
  }
}
