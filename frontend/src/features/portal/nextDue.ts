import type { Schema } from "@/api";

/** An instrument that failed is not good until any date. */
export const nextOf = (due?: Schema<"DueDate"> | null) =>
  due?.state === "failed" ? null : due?.due_on;
