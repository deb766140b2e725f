import type { Feature } from "@/app/feature";
import { GuideCard } from "./GuideCard";

export default {
  routes: [
    { path: "/setup", page: () => import("./FirstAccountPage"), needs: "public" },
    { path: "/start", page: () => import("./GuidePage"), needs: "administer" },
  ],
  home: [GuideCard],
} satisfies Feature;
