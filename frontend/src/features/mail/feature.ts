import type { Feature } from "@/kit";

export default { routes: [] } satisfies Feature;
