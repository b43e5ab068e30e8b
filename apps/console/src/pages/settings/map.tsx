export { CityMapPage as default } from "@/features/city-map/city-map-page";
