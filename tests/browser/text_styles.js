// Each way in which the page shows text: its colours, what lies behind it, its size and its weight.
() => {
  const hasText = (element) =>
    element.matches("input, select, textarea") ||
    [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());
  const isShown = (element) =>
    element.checkVisibility({ visibilityProperty: true }) &&
    element.getBoundingClientRect().width > 1 &&
    !element.closest(":disabled, .visually-hidden");

  const backgrounds = (element) => {
    const layers = [];
    for (let each = element; each; each = each.parentElement) {
      const { backgroundColor, backgroundImage, opacity } = getComputedStyle(each);
      const layer = [backgroundColor, backgroundImage, opacity].join();
      if (layer !== "rgba(0, 0, 0, 0),none,1") layers.push(layer);
    }
    return layers;
  };

  const styles = [...document.body.querySelectorAll("*")]
    .filter((element) => hasText(element) && isShown(element))
    .map((element) => {
      const { color, fill, fontSize, fontWeight } = getComputedStyle(element);
      return [color, fill, fontSize, fontWeight, ...backgrounds(element)].join(" ");
    });
  return [...new Set(styles)];
}
