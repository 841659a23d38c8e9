// Runs in the page, for report_in_browser.py, and returns its faults as sentences.
(() => {
  const ELEMENTS = new Set(`html head meta title style body header nav main section h1 h2 h3 p a b
    i em strong small span div bdi code pre ul li dl dt dd details summary figure figcaption table
    thead tbody tr th td svg g path rect circle text tspan`.split(/\s+/));
  const faults = new Set();
  const numbers = colour => colour.match(/[\d.]+/g).map(Number);

  // Luminance and contrast are those of WCAG 2, whose level AA asks for 4.5.
  function luminance(colour) {
    const [red, green, blue] = numbers(colour).map(value => value / 255).map(
      value => value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  }

  function background(element) {
    const paper = element.closest("svg")?.querySelector(".paper");
    if (paper) return getComputedStyle(paper).fill;
    for (; element; element = element.parentElement) {
      const colour = getComputedStyle(element).backgroundColor;
      if (numbers(colour)[3] !== 0) return colour;
    }
    return "rgb(255, 255, 255)";
  }

  function checkText(element) {
    const words = element.textContent.trim().slice(0, 40);
    const svg = element.closest("svg");
    const style = getComputedStyle(element);
    const shades = [svg ? style.fill : style.color, background(element)].map(luminance);
    const contrast = (Math.max(...shades) + 0.05) / (Math.min(...shades) + 0.05);
    if (contrast < 4.5) faults.add(`the contrast of "${words}" is ${contrast.toFixed(1)}`);
    if (!svg) return;
    const [box, frame] = [element, svg].map(each => each.getBoundingClientRect());
    if (box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 1 ||
        box.bottom > frame.bottom + 1)
      faults.add(`"${words}" is cut off at the edge of its figure`);
  }

  const folded = [...document.querySelectorAll("details")];
  folded.forEach(details => details.open = true);
  const root = document.documentElement;
  if (root.scrollWidth > root.clientWidth) faults.add(`the page overflows to ${root.scrollWidth}`);
  const dark = matchMedia("(prefers-color-scheme: dark)").matches;
  if (luminance(background(document.body)) < 0.5 !== dark) faults.add("it ignores the theme");
  for (const element of document.querySelectorAll("*")) {
    if (!ELEMENTS.has(element.localName)) faults.add(`it has an element ${element.localName}`);
    for (const {name, value} of element.attributes)
      if (/^(on|src|injected)/.test(name) || (name === "href" && !/^(#|data:)/.test(value)))
        faults.add(`it has an attribute ${name}="${value.slice(0, 40)}"`);
    const hasText = [...element.childNodes].some(node => node.nodeType === 3 && node.data.trim());
    if (hasText && element.getClientRects().length > 0) checkText(element);
  }
  folded.forEach(details => details.open = false);
  return [...faults];
})()
