// Phones that installed the worker under this address look for its updates here.
self.importScripts("/device-sw.js");
