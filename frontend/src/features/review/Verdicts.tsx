export { Verdicts } from "@/results";
