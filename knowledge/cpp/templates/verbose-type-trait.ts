import { functionInfoOf } from "#cpp/functions";
import { hasStandard, mayTargetOlderStandards } from "#cpp/standards";
import { detect } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter, remove, removeWord } from "#syntax/edits";
import { spanOf } from "#syntax/source";

const GIVES_TYPE =
  /^(?:(?:remove|add)_\w+|make_(?:un)?signed|decay|enable_if|conditional|common_type|underlying_type|invoke_result|result_of|tuple_element|variant_alternative)$/;
const GIVES_VALUE =
  /^(?:is_(?!placeholder|bind_|error_)\w+|has_virtual_destructor|alignment_of|rank|extent|tuple_size|variant_size|conjunction|disjunction|negation)$/;

export default detect("statement", {
  template_type(trait, report) {
    const member = trait.field === "scope" ? trait.next : undefined;
    const [name, whole] = [trait.get("name"), trait.parent?.parent];
    if (
      !member ||
      !name ||
      !whole?.is("qualified_identifier") ||
      whole.get("scope")?.text !== "std"
    )
      return;
    const isType = member.text === "type" && GIVES_TYPE.test(name.text);
    if (
      !isType &&
      !(member.text === "value" && GIVES_VALUE.test(name.text) && hasStandard(trait.tree, 17))
    )
      return;
    if (mayTargetOlderStandards(trait.tree) || whole.parent?.is("using_declaration")) return;
    const keyword = whole.parent?.is("dependent_type") ? whole.parent.part("typename") : undefined;
    const suffix = isType ? "_t" : "_v";
    const short = quote(`std::${name.text}${suffix}`);
    // Two declarations of one template must spell their signatures alike.
    const isInSignature = trait
      .closest(["compound_statement", "field_declaration_list", "template_declaration"])
      ?.is("template_declaration");
    const owner = trait.closest(["field_declaration", "compound_statement"]);
    // An alias template, unlike a class, refuses a pack for its fixed parameters.
    const isProved =
      !isInSignature &&
      !trait.has("parameter_pack_expansion") &&
      !(owner?.is("field_declaration") && functionInfoOf(owner));
    report(spanOf(keyword ?? whole, whole), `${short} says the same more briefly.`, () =>
      fixSafeIf(
        isProved,
        `Use ${short}`,
        "other declarations of it are changed too",
        keyword ? removeWord(keyword) : [],
        insertAfter(name, suffix),
        remove({ start: trait.end, end: member.end }),
      ),
    );
  },
});
