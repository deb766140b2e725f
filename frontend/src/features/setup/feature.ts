import type { Feature } from "@/kit";

export default {
  routes: [
    { path: "/setup", page: () => import("./FirstAccountPage"), needs: "public" },
    { path: "/start", page: () => import("./GuidePage"), needs: "administer" },
  ],
} satisfies Feature;
