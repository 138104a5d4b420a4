import { environmentsNamed } from "#latex/commands";
import { usesCommand } from "#latex/project";
import { matchAt } from "#latex/source-text";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { replace } from "#syntax/edits";

const SAMPLES = /samples\s*=\s*(\d+)/y;
const NEEDS_MANY =
  /rand|rnd|gnuplot|function\s*\{|floor|mod\(|(?:sin|cos|tan)\s*\((?:deg\()?[^)]*(?:\d\d\s*\*|\*\s*\d\d|\/\s*\(?\\?x|\^)/;
const MANY = { curve: 500, surface: 100 };
const AMPLE = 200;

export default detect("statement", {
  file({ tree }, report) {
    for (const picture of environmentsNamed(tree, ["tikzpicture"])) {
      const { text } = picture;
      if (!text.includes("samples")) continue;
      for (const word of picture.findAll("word")) {
        const option = matchAt(word, SAMPLES);
        if (!option) continue;
        const [place, count] = [option.span, option.match[1] as string];
        const isForAxis = word.parent?.parent?.field === "begin";
        const plot = isForAxis
          ? text
          : text
              .slice(text.lastIndexOf(";", word.start - picture.start) + 1)
              .split(";", 1)
              .join();
        const isSurface = /\\addplot3/.test(plot) && /\b(?:surf|mesh)\b/.test(plot);
        if (Number(count) < MANY[isSurface ? "surface" : "curve"] || NEEDS_MANY.test(plot))
          continue;
        if (usesCommand(tree, "tikzexternalize")) return;
        report(
          place,
          `${count} samples slow every run. About ${isSurface ? 40 : AMPLE} are usually enough.`,
          () =>
            isSurface || /sin|cos|tan/.test(plot)
              ? undefined
              : unsafeFix(
                  `Use ${AMPLE} samples`,
                  "the curve stays smooth",
                  replace({ start: place.end - count.length, end: place.end }, `${AMPLE}`),
                ),
        );
      }
    }
  },
});
