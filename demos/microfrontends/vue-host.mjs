import { createApp, h, ref } from "vue";

const TEAS = [
  { name: "Keemun", price: 8 },
  { name: "Matcha", price: 14 },
];

const Morning = {
  setup() {
    const tried = ref([]);
    return () => {
      const teas = TEAS.filter(({ name }) => !tried.value.includes(name));
      return h("cart-suggestions", { teas, onPicked: ({ detail }) => tried.value.push(detail.name) }, [
        h("h2", "For the morning, from Vue"),
        teas.length > 0 && h("p", "Plenty of caffeine."),
        tried.value.map((name) => h("p", { key: name }, `${name} is in your cart.`)),
      ]);
    };
  },
};

// Until the tag is defined, Vue would write the list as an attribute's text.
await customElements.whenDefined("cart-suggestions");
createApp(Morning).mount("#vue");
