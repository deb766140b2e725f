import { useEffect } from "react";
import { useNavigate } from "react-router";
import { TAG_ADDRESS } from "./typed";

type Field = HTMLInputElement | HTMLTextAreaElement;

const isField = (target: unknown): target is Field =>
  target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;

/** Through the prototype's setter, so that React sees it as typed. */
function retype(field: Field, value: string) {
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(field), "value")?.set?.call(field, value);
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * A scanner types a tag's address and Enter, wherever the cursor is. This opens the tag, and puts
 * back what the field held: on the bench that is a reading. A field with `data-scans` reads its own.
 */
export function useTagScanner(): void {
  const navigate = useNavigate();
  useEffect(() => {
    let keys: { key: string; held: string }[] = [];
    const listen = (event: KeyboardEvent) => {
      const field = isField(event.target) ? event.target : null;
      if (!event.key || field?.type === "password" || field?.dataset.scans) return;
      if (event.key.length === 1)
        keys = [...keys.slice(-300), { key: event.key, held: field?.value ?? "" }];
      if (event.key !== "Enter" && event.key !== "Tab") return;
      const typed = keys.map(({ key }) => key).join("");
      const start = typed.toLowerCase().lastIndexOf("http");
      const code = start >= 0 && TAG_ADDRESS.exec(typed.slice(start))?.[1];
      if (code) {
        event.preventDefault();
        event.stopPropagation();
        if (field) retype(field, keys[start]!.held);
        // After the field has taken its value back.
        setTimeout(() => void navigate(`/t/${code}`));
      }
      keys = [];
    };
    window.addEventListener("keydown", listen, true);
    return () => window.removeEventListener("keydown", listen, true);
  }, [navigate]);
}
