package drat

// ElaborateWithin is Elaborate with a room of so many words for working backwards.
var ElaborateWithin = elaborate
